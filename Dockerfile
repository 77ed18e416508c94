# Builds the package, then installs it as an operator would. docs/deploy.md says how to run the image.
FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN mkdir /package && npm pack --pack-destination /package

FROM node:24-slim
USER node
WORKDIR /home/node
COPY --from=build /package /package
RUN npm init --yes && npm install --no-audit --no-fund /package/*.tgz && npm cache clean --force
ENV HOST=0.0.0.0
EXPOSE 3000
ENTRYPOINT ["node_modules/.bin/brewski"]
CMD ["start"]
